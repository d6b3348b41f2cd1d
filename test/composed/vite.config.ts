import creasework from 'creasework/vite'

export default { plugins: [creasework({ strict: true })] }
