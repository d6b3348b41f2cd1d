import creasework from 'creasework/vite'

export default { plugins: [creasework({ highlight: true })] }
